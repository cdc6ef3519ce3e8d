// A comment is closed.
// want: refused; codes syntax; message never closed
model UnclosedComment
  Real x = 1; /* to the end
end UnclosedComment;
