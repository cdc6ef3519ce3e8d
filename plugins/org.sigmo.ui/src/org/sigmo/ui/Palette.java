package org.sigmo.ui;

import java.util.Locale;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;

/**
 * The colours of the editor and the views. Each has a light and a dark definition, which the user
 * can change.
 */
public enum Palette {
  KEYWORD,
  TYPE,
  NUMBER,
  STRING,
  COMMENT;

  /** The colour that suits a control's background. */
  public Color on(Control control) {
    return PlatformUI.getWorkbench()
        .getThemeManager()
        .getCurrentTheme()
        .getColorRegistry()
        .get(
            Plugin.ID + (isDark(control) ? ".dark." : ".light.") + name().toLowerCase(Locale.ROOT));
  }

  private static boolean isDark(Control control) {
    Color back = control.getBackground();
    return 0.3 * back.getRed() + 0.6 * back.getGreen() + 0.1 * back.getBlue() < 128;
  }

  /** A share of a colour, over a control's background. */
  public static Color faded(Color color, double share, Control control) {
    Color back = control.getBackground();
    return new Color(
        mix(color.getRed(), back.getRed(), share),
        mix(color.getGreen(), back.getGreen(), share),
        mix(color.getBlue(), back.getBlue(), share));
  }

  private static int mix(int front, int back, double share) {
    return (int) Math.round(share * front + (1 - share) * back);
  }
}
