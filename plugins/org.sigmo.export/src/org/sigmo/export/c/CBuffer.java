package org.sigmo.export.c;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Checksum;

/** The bytes of a source file. They are kept in pieces, so a large file is never copied. */
public final class CBuffer {
  private static final int LARGEST_PIECE = 1 << 20;

  /** ASCII up to this length is copied without being encoded first. */
  private static final int SHORT = 12;

  private final List<ByteBuffer> full = new ArrayList<>();
  private long fullLength;
  private byte[] piece = {};
  private int used;

  static CBuffer of(byte[] bytes) {
    var buffer = new CBuffer();
    buffer.piece = bytes;
    buffer.used = bytes.length;
    return buffer;
  }

  /** Adds a character of ASCII. */
  public CBuffer add(char c) {
    if (used == piece.length) {
      makeRoom(1);
    }
    piece[used++] = (byte) c;
    return this;
  }

  /** Adds text, in UTF-8. */
  public CBuffer add(String text) {
    if (text.length() <= SHORT && used + SHORT <= piece.length) {
      int all = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        all |= c;
        piece[used + i] = (byte) c;
      }
      if (all < 0x80) {
        used += text.length();
        return this;
      }
    }
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    makeRoom(bytes.length);
    System.arraycopy(bytes, 0, piece, used, bytes.length);
    used += bytes.length;
    return this;
  }

  /** Adds text as a {@link CText#string}. */
  @SuppressWarnings("deprecation") // It takes each character's low byte, and copies in bulk.
  public CBuffer addLiteral(String text) {
    if (!CText.isPlain(text)) {
      return add(CText.string(text));
    }
    add('"').makeRoom(text.length());
    text.getBytes(0, text.length(), piece, used);
    used += text.length();
    return add('"');
  }

  public CBuffer add(int number) {
    if (number < 0) {
      return add(Integer.toString(number));
    }
    int digits = 1;
    for (long limit = 10; limit <= number; limit *= 10) {
      digits++;
    }
    makeRoom(digits);
    int rest = number;
    for (int i = digits - 1; i >= 0; i--) {
      piece[used + i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    used += digits;
    return this;
  }

  /** Adds what another buffer holds now. */
  public CBuffer add(CBuffer other) {
    close();
    full.addAll(other.pieces());
    fullLength += other.length();
    return this;
  }

  private void makeRoom(int bytes) {
    if (used + bytes > piece.length) {
      close();
      piece = new byte[bytes + (int) Math.min(LARGEST_PIECE, 256 + fullLength)];
    }
  }

  private void close() {
    full.add(ByteBuffer.wrap(piece, 0, used));
    fullLength += used;
    piece = new byte[0];
    used = 0;
  }

  private List<ByteBuffer> pieces() {
    List<ByteBuffer> all = new ArrayList<>(full);
    all.add(ByteBuffer.wrap(piece, 0, used));
    return all;
  }

  public long length() {
    return fullLength + used;
  }

  @SuppressWarnings("ByteBufferBackingArray")
  public void writeTo(OutputStream out) throws IOException {
    for (ByteBuffer one : pieces()) {
      out.write(one.array(), 0, one.limit());
    }
  }

  public void addTo(Checksum sum) {
    pieces().forEach(one -> sum.update(one.duplicate()));
  }

  /** A character for each byte. */
  String latin1() {
    return pieces().stream()
        .map(one -> StandardCharsets.ISO_8859_1.decode(one.duplicate()))
        .collect(Collectors.joining());
  }
}
