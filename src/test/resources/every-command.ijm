// Runs each menu command on hidden images. The test defines the folders "images" and "scratch".
function check(ok, what) {
  if (!ok) print("FAILED: " + what);
}

setBatchMode(true);
open(images + "defects.tif");
getRawStatistics(count, before);
run("Blinking Movie");
selectImage("defects.tif");
run("Find Motifs...", "count=2 size=21 fourier add_points");
check(getTitle() == "defects-motifs" && nSlices == 2, "the motifs are selected");
check(nResults > 120 && nResults < 140, "detections: " + nResults);
check(roiManager("count") == 2, "points for the ROI Manager");
selectImage("defects-activations");
getPixelSize(unit, width, height);
check(unit == "nm" && abs(width - 0.1) < 1e-4, "the calibration is kept");
selectImage("defects.tif");
getRawStatistics(count, after);
check(before == after && Overlay.size == 2, "the input has an overlay and the same pixels");

// The first detection of each kind within an oval becomes its example.
roiManager("reset");
for (kind = 1; kind <= 2; kind++) {
  for (row = 0; getResult("motif", row) != kind || abs(getResult("x [px]", row) - 128) > 50 || abs(getResult("y [px]", row) - 128) > 50; row++) {}
  makePoint(floor(getResult("x [px]", row)), floor(getResult("y [px]", row)));
  roiManager("add");
}
makeOval(28, 28, 200, 200);
run("Find Motifs...", "examples size=21");
check(nSlices == 2 && nResults > 40 && nResults < 90, "examples in a region: " + nResults);
roiManager("reset");

selectImage("movie");
run("Estimate PSF...", "");
check(abs(getResult("fwhm [nm]", 0) - 280) < 6, "the PSF's width");
saveAs("Tiff", scratch + "my psf.tif");
selectImage("movie");
run("Localize Molecules...", "psf=[" + scratch + "my psf.tif] frames=1-20 magnification=5 activations=true");
check(getWidth() == 320 && nResults > 650 && nResults < 900, "localisations: " + nResults);
check(isOpen("movie-activations"), "activation maps");
run("Render Localizations...", "table=movie-localizations style=histogram frc=false");
getRawStatistics(count, mean);
check(getWidth() > 600 && abs(count * mean - nResults) < 0.01, "a histogram, at the default magnification");

run("Drifting Localizations");
run("Render Localizations...", "table=localizations drift");
check(isOpen("localizations-drift") && isOpen("localizations-frc"), "the plots");

run("Calcium Trace");
run("Deconvolve Traces...", "table=calcium");
check(nResults > 50 && nResults < 110, "calcium events: " + nResults);

run("Simulate Data...", "kind=defects size=64 count=1");
check(getTitle() == "simulated-data" && nResults == 4, "simulated defects");

// "?" is the byte 3F, and four of them are the float 0.747.
file = scratch + "scan.gsf";
File.saveString("Gwyddion Simple Field 1.0\nXRes=2\nYRes=1\nTitle=abcd\n" + fromCharCode(0) + "????????", file);
run("Open SPM File...", "file=[" + file + "]");
check(getWidth() == 2 && abs(getPixel(1, 0) - 0.747) < 1e-3, "the scan");

File.makeDirectory(scratch + "in");
File.copy(file, scratch + "in/good.gsf");
File.saveString("nothing", scratch + "in/bad.sxm");
run("Run on a Folder...", "command=spm folder=[" + scratch + "in] out=[" + scratch + "out]");
check(nResults == 2 && File.exists(scratch + "out/good/scan.tif"), "the folder");

samples = newArray("Bead Images", "STM Defects", "Raw STM Scan", "Electrode Trace");
for (i = 0; i < samples.length; i++) run(samples[i]);
check(isOpen("beads") && isOpen("defects") && isOpen("raw-scan") && isOpen("spikes"), "the samples");
print("all done");
