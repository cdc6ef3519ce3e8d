within Shelf;
model Other
end Other;
