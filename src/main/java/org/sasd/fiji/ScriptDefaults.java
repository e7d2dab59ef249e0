package org.sasd.fiji;

import ij.WindowManager;
import org.sasd.commands.SasdCommand;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Gives what a script left out its default, and the active image if it gave none. It runs before
 * SciJava's own preprocessors, which would set each automatic number to its minimum.
 */
@Plugin(type = PreprocessorPlugin.class, priority = 1.5 * Priority.VERY_HIGH)
public final class ScriptDefaults extends AbstractPreprocessorPlugin {
  public ScriptDefaults() {}

  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof SasdCommand)) {
      return;
    }
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      if (input.getName().equals("image") && module.getInput("image") == null) {
        module.setInput("image", WindowManager.getCurrentImage());
      }
      module.resolveInput(input.getName());
    }
    // The results are for the script; SciJava would try to show them, and warn that it cannot.
    module.resolveOutput("results");
  }
}
