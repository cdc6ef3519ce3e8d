package org.sigmo.graph.diagnostics;

import java.util.List;
import java.util.Locale;

/** A message for the model's author, with the other places that it concerns and advice. */
public final class Diagnostic {
  /** Whether work can go on. */
  public enum Severity {
    ERROR,
    WARNING,
    /** What a running model prints. */
    NOTE
  }

  /** Another place that a diagnostic concerns. */
  public record Note(Origin origin, String text) {}

  private final Severity severity;
  private final Code code;
  private final Origin origin;
  private final String message;
  private final List<Note> notes;
  private final String hint;

  private Diagnostic(
      Severity severity, Code code, Origin origin, String message, List<Note> notes, String hint) {
    this.severity = severity;
    this.code = code;
    this.origin = origin;
    this.message = message;
    this.notes = List.copyOf(notes);
    this.hint = hint;
  }

  public static Diagnostic error(Code code, Origin origin, String message) {
    return new Diagnostic(Severity.ERROR, code, origin, message, List.of(), "");
  }

  public static Diagnostic warning(Code code, Origin origin, String message) {
    return new Diagnostic(Severity.WARNING, code, origin, message, List.of(), "");
  }

  public static Diagnostic note(Code code, Origin origin, String message) {
    return new Diagnostic(Severity.NOTE, code, origin, message, List.of(), "");
  }

  public Diagnostic withNotes(List<Note> newNotes) {
    return new Diagnostic(severity, code, origin, message, newNotes, hint);
  }

  public Diagnostic withHint(String newHint) {
    return new Diagnostic(severity, code, origin, message, notes, newHint);
  }

  public Severity severity() {
    return severity;
  }

  public Code code() {
    return code;
  }

  public Origin origin() {
    return origin;
  }

  public String message() {
    return message;
  }

  public List<Note> notes() {
    return notes;
  }

  /** Advice, or the empty string. */
  public String hint() {
    return hint;
  }

  /** The first line: {@code file:line:column: error[code]: text}. */
  public String headline() {
    return origin
        + ": "
        + severity.name().toLowerCase(Locale.ROOT)
        + "["
        + code.id()
        + "]: "
        + message;
  }

  @Override
  public String toString() {
    var text = new StringBuilder(headline());
    notes.forEach(
        note -> text.append("\n  ").append(note.origin()).append(": ").append(note.text()));
    if (!hint.isEmpty()) {
      text.append("\n  hint: ").append(hint);
    }
    return text.toString();
  }
}
