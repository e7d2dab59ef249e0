// Memory in use must not grow over 40 images, and no thread may linger.
setBatchMode(true);
open(images + "defects.tif");
makeRectangle(60, 60, 64, 64);
run("Crop");
for (i = 0; i <= 50; i++) {
  selectImage("defects.tif");
  run("Duplicate...", "title=copy");
  run("Find Motifs...", "count=1 size=11 starts=1 threads=2");
  close("copy*");
  close("copy-detections");
  close("copy-summary");
  if (i == 10 || i == 50) call("java.lang.System.gc");
  if (i == 10) early = parseInt(IJ.currentMemory());
}
growth = (parseInt(IJ.currentMemory()) - early) / 1e6;
if (growth > 2 || nImages != 1) print("FAILED: grew by " + growth + " MB, with " + nImages + " images");
threads = parseInt(call("java.lang.Thread.activeCount"));
if (threads > 20) print("FAILED: " + threads + " threads");
