// Runs each menu command on hidden images. The test defines the folders "images" and "scratch",
// and "headless". With no display, the overlay stands in for the ROI Manager, and tables have no windows.
function keepSelection() { if (headless) Overlay.addSelection; else roiManager("add"); }
function keptSelections() { if (headless) return Overlay.size; return roiManager("count"); }
function dropSelections() { if (headless) Overlay.remove; else roiManager("reset"); }

setBatchMode(true);
// A corner of the scan, with 34 defects, and 6 frames of the movie, with 263 molecules.
open(images + "defects.tif");
makeRectangle(0, 0, 144, 144);
run("Crop");
getRawStatistics(count, before);
open(images + "movie.tif");
rename("movie");
setSlice(7);
while (nSlices > 6) run("Delete Slice");
selectImage("defects.tif");
setResult("Label", 0, "mine");
setResult("Area", 0, 1.25);
setResult("Note", 0, "first");
run("Find Motifs...", "count=2 size=21 fourier add_points");
if (!(matches(getTitle(), "defects-motifs") && nSlices == 2)) print("FAILED: the motifs are selected");
if (abs(nResults - 34) > 2) print("FAILED: detections: " + nResults);
saveAs("Tiff", scratch + "motifs.tif");
selectImage("defects-activations");
getPixelSize(unit, width, height);
if (!(matches(unit, "nm") && abs(width - 0.1) < 1e-4)) print("FAILED: the calibration is kept");
selectImage("defects.tif");
getRawStatistics(count, after);
if (!(before == after && Overlay.size == 2)) print("FAILED: the input has an overlay and the same pixels");
setResult("Area", nResults, 2.5);
run("Find Motifs...", "motifs=[" + scratch + "motifs.tif]");
if (abs(nResults - 34) > 2) print("FAILED: detections of saved motifs: " + nResults);
if (!headless) {
  kept = "Results before SaSD";
  if (!(Table.size(kept) == 2 && Table.get("Area", 0, kept) == 1.25 && Table.get("Area", 1, kept) == 2.5)) print("FAILED: the user's rows");
  if (Table.getString("Label", 0, kept) != "mine" || Table.getString("Note", 0, kept) != "first") print("FAILED: the user's text");
}
selectImage("defects.tif");
if (keptSelections() != 2 + 2 * headless) print("FAILED: added points outlast the next run's markers");

// The first detection of each kind within an oval becomes its example.
dropSelections();
for (kind = 1; kind <= 2; kind++) {
  for (i = nResults - 1; i >= 0; i--) {
    central = abs(getResult("x [px]", i) - 72) < 35 && abs(getResult("y [px]", i) - 72) < 35;
    if (central && getResult("motif", i) == kind) row = i;
  }
  makePoint(floor(getResult("x [px]", row)), floor(getResult("y [px]", row)));
  keepSelection();
}
makeOval(7, 7, 130, 130);
run("Find Motifs...", "examples size=21");
if (!(nSlices == 2 && nResults > 16 && nResults < 28)) print("FAILED: examples in a region: " + nResults);
dropSelections();

selectImage("movie");
run("Estimate PSF...", "");
if (!(abs(getResult("fwhm [nm]", 0) - 280) < 6)) print("FAILED: the PSF's width");
saveAs("Tiff", scratch + "my psf.tif");
selectImage("movie");
run("Localize Molecules...", "psf=[" + scratch + "my psf.tif] frames=1-6 magnification=5 activations=true");
if (!(getWidth() == 320 && nResults > 210 && nResults < 280)) print("FAILED: localisations: " + nResults);
if (!(isOpen("movie-activations"))) print("FAILED: activation maps");
if (isOpen("movie-blinks")) print("FAILED: a window that older macros do not close");
found = nResults;
run("Render Localizations...", "table=Results frc=false");
if (!(nResults == found && isOpen("Results-super-resolution"))) print("FAILED: rendering Results: " + nResults);
if (!matches(getResultString("frame", 0), "1")) print("FAILED: a whole number with decimals");
if (!headless) {
  if (!matches(Table.getString("x [nm]", 0, "Results-localizations"), "[0-9]+[.][0-9]{2}")) print("FAILED: a window's decimals");
}
run("Clear Results");
run("Render Localizations...", "table=movie-localizations style=histogram frc=false");
getRawStatistics(count, mean);
if (!(getWidth() > 600 && abs(count * mean - found) < 0.01)) print("FAILED: a histogram, at the default magnification");

run("Render Localizations...", "table=movie-blinks frc=false");
if (!(nResults > 190 && nResults <= found)) print("FAILED: rendering the blinks: " + nResults);

run("Drifting Localizations");
run("Render Localizations...", "table=localizations drift");
if (!(isOpen("localizations-drift") && isOpen("localizations-frc"))) print("FAILED: the plots");

// Two molecules with a z, and a line that passes only the deeper one.
File.saveString("x [nm],y [nm],z [nm]\n305,105,-100\n705,505,205\n", scratch + "deep.csv");
run("Render Localizations...", "table=[" + scratch + "deep.csv] style=histogram frc=false z_stack");
selectImage("deep-z-stack");
getVoxelSize(pixelWidth, pixelHeight, step, unit);
if (!(nSlices == 7 && step == 50 && unit == "nm")) print("FAILED: the z-stack: " + nSlices);
selectImage("deep-depth");
if (bitDepth != 24) print("FAILED: the picture of depth is not in colour");
makeLine(70, 20, 70, 58, 4);
run("Render Localizations...", "table=[" + scratch + "deep.csv] style=histogram frc=false side_view");
getRawStatistics(count, mean);
x = 300;
y = 200;
toUnscaled(x, y);
if (!(getTitle == "deep-side-view" && round(count * mean) == 1 && getPixel(x, y) == 1)) print("FAILED: the side view");

// A rectangle zooms, also on a picture that is a zoom itself.
File.saveString("x [nm],y [nm],channel\n40305,105,1\n40705,505,2\n", scratch + "two.csv");
run("Render Localizations...", "table=[" + scratch + "two.csv] style=histogram frc=false region=fit");
if (!(is("composite") && getWidth() == 41)) print("FAILED: a composite of the rows' bounds");
makeRectangle(30, 30, 11, 11);
run("Render Localizations...", "table=[" + scratch + "two.csv] frc=false region=selection magnification=100 crop");
if (!(getWidth() == 110 && nResults == 1 && getResult("channel", 0) == 2)) print("FAILED: the zoom");

run("Calcium Trace");
trace = newArray(1200);
for (f = 0; f < trace.length; f++) trace[f] = getResult("trace", f);
run("Deconvolve Traces...", "table=calcium");
if (!(nResults > 50 && nResults < 110)) print("FAILED: calcium events: " + nResults);

// Two cells in a movie, each with its own region.
newImage("cells", "32-bit black", 8, 4, 600);
for (f = 0; f < 600; f++) {
  setSlice(f + 1);
  setPixel(1, 1, trace[f]);
  setPixel(6, 2, trace[f + 600]);
}
for (x = 0; x < 8; x += 4) {
  makeRectangle(x, 0, 4, 4);
  keepSelection();
}
run("Deconvolve Traces...", "rate=30");
if (nResults < 8 || getResultString("trace", 0) == getResultString("trace", nResults - 1)) print("FAILED: traces of regions: " + nResults);
dropSelections();

run("Simulate Data...", "kind=defects size=64 count=1");
if (!(matches(getTitle(), "simulated-data") && nResults == 4)) print("FAILED: simulated defects");

// "?" is the byte 3F, and four of them are the float 0.747.
file = scratch + "scan.gsf";
File.saveString("Gwyddion Simple Field 1.0\nXRes=2\nYRes=1\nTitle=abcd\n" + fromCharCode(0) + "????????", file);
run("Open SPM File...", "file=[" + file + "]");
if (!(getWidth() == 2 && abs(getPixel(1, 0) - 0.747) < 1e-3)) print("FAILED: the scan");

File.makeDirectory(scratch + "parts");
newImage("part", "8-bit ramp", 8, 8, 2, 2, 2);
saveAs("Tiff", scratch + "parts/1.tif");
saveAs("Tiff", scratch + "parts/2.tif");
run("Open Folder as Movie...", "folder=[" + scratch + "parts]");
getDimensions(width, height, channels, slices, frames);
if (!(channels == 2 && slices == 2 && frames == 4)) print("FAILED: the folder as a movie");
run("Open Movie...", "file=[" + scratch + "parts/2.tif]");
if (!(nSlices == 8 && bitDepth() == 32)) print("FAILED: the opened movie");

File.makeDirectory(scratch + "in");
File.copy(file, scratch + "in/good.gsf");
File.saveString("nothing", scratch + "in/bad.sxm");
run("Run on a Folder...", "command=spm folder=[" + scratch + "in] out=[" + scratch + "out]");
if (!(nResults == 2 && File.exists(scratch + "out/good/scan.tif"))) print("FAILED: the folder");

samples = newArray("Bead Images", "Two-Colour Beads", "STM Defects", "Raw STM Scan", "Electrode Trace");
for (i = 0; i < samples.length; i++) run(samples[i]);
if (!(isOpen("beads") && isOpen("defects") && isOpen("raw-scan") && nResults == 30000)) print("FAILED: the samples");
close("*");
run("Blinking Movie");
run("Astigmatic Movie");
if (!(isOpen("movie") && isOpen("astigmatic-movie") && nSlices == 300)) print("FAILED: the sample movies");
run("Astigmatic Beads");
getVoxelSize(width, height, depth, unit);
if (!(nSlices == 81 && depth == 20 && matches(unit, "nm"))) print("FAILED: the beads' z step");
run("SaSD Help...");
run("About SaSD...");
print("all done");
