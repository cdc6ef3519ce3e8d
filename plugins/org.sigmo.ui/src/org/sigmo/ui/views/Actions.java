package org.sigmo.ui.views;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuListener;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.widgets.Control;

/** Makes the actions of toolbars and menus. */
final class Actions {
  private Actions() {}

  static IAction of(String text, String tip, Runnable work) {
    return of(text, tip, IAction.AS_PUSH_BUTTON, work);
  }

  static IAction of(String text, String tip, int style, Runnable work) {
    IAction action =
        new Action(text, style) {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setToolTipText(tip);
    return action;
  }

  /** Gives a control a context menu, which is filled whenever it opens. */
  static void menu(Control control, IMenuListener filler) {
    var menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(filler);
    control.setMenu(menu.createContextMenu(control));
  }
}
