// Only a connector has stream variables.
// want: refused; codes restriction
model StreamOutsideConnector
  stream Real h = 1;
end StreamOutsideConnector;
