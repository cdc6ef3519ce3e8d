package org.sigmo.graph.expr;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** C's printf for one number, which defines Modelica's {@code String()}. */
final class CFormat {
  private static final Pattern FORMAT =
      Pattern.compile("([-+ 0]*)(\\d{0,3})(?:\\.(\\d{1,3}))?([dieEfgG])");

  private CFormat() {}

  /** The text, or null if the format (without its percent sign) is one that only C knows. */
  static @Nullable String format(String format, double value) {
    Matcher parts = FORMAT.matcher(format);
    if (!parts.matches() || !Double.isFinite(value)) {
      return null;
    }
    String flags = parts.group(1);
    int precision = parts.group(3) == null ? 6 : Integer.parseInt(parts.group(3));
    char conversion = parts.group(4).charAt(0);
    var exact = new BigDecimal(Math.abs(value));
    String digits =
        switch (Character.toLowerCase(conversion)) {
          case 'e' -> scientific(exact, precision + 1, false);
          case 'f' -> exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
          case 'g' -> general(exact, Math.max(precision, 1));
          default -> whole(exact, parts.group(3) == null ? 1 : precision);
        };
    boolean padsWithZeros =
        flags.contains("0") && !("di".indexOf(conversion) >= 0 && parts.group(3) != null);
    if (Character.isUpperCase(conversion)) {
      digits = digits.toUpperCase(Locale.ROOT);
    }
    String sign =
        ("di".indexOf(conversion) >= 0 ? value <= -1 : value < 0)
            ? "-"
            : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    int width = parts.group(2).isEmpty() ? 0 : Integer.parseInt(parts.group(2));
    int padding = Math.max(0, width - sign.length() - digits.length());
    if (flags.contains("-")) {
      return sign + digits + " ".repeat(padding);
    }
    return padsWithZeros
        ? sign + "0".repeat(padding) + digits
        : " ".repeat(padding) + sign + digits;
  }

  /** For a whole number, the precision is the least number of digits. */
  private static String whole(BigDecimal exact, int least) {
    String digits = exact.toBigInteger().signum() == 0 ? "" : exact.toBigInteger().toString();
    return "0".repeat(Math.max(0, least - digits.length())) + digits;
  }

  private static String general(BigDecimal exact, int digits) {
    BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = exponent(rounded);
    return exponent < -4 || exponent >= digits
        ? scientific(exact, digits, true)
        : rounded.stripTrailingZeros().toPlainString();
  }

  private static String scientific(BigDecimal exact, int digits, boolean stripZeros) {
    BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = exponent(rounded);
    BigDecimal mantissa =
        rounded.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_EVEN);
    return (stripZeros ? mantissa.stripTrailingZeros() : mantissa).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static int exponent(BigDecimal number) {
    return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
  }
}
