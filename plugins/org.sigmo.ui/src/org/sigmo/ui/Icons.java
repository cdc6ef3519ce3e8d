package org.sigmo.ui;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.sigmo.ide.Symbol;

/** The images in icons/, for the UI thread. */
public final class Icons {
  private static final ImageRegistry LOADED = new ImageRegistry();

  private Icons() {}

  public static ImageDescriptor descriptor(String name) {
    return ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".png")
        .orElseThrow();
  }

  public static Image image(String name) {
    if (LOADED.getDescriptor(name) == null) {
      LOADED.put(name, descriptor(name));
    }
    return LOADED.get(name);
  }

  public static Image image(Symbol.Kind kind) {
    return image(
        (kind == Symbol.Kind.KEYWORD ? Symbol.Kind.SECTION : kind).name().toLowerCase(Locale.ROOT));
  }
}
