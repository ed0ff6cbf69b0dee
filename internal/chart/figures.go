package chart

// Every figure has a Title. It is not drawn, since a caption does that job: it names the file's
// content in the SVG, PDF and PNG metadata.

// Style numbers an algorithm's colour, line style and marker, from 0. The first ten differ in all
// three, and no two of the first hundred have the same line or the same coloured marker.
type Style int

// Point is a position in the units of the data.
type Point struct{ X, Y float64 }

// Axis says how a quantity is shown. NaN and infinite values are left out.
type Axis struct {
	// Label and Unit make the axis title, with an offset and a power of ten where the ticks need
	// them: "Objective − 861.7027 (10⁻⁶ $/h)".
	Label, Unit string
	// Log asks for a logarithmic axis. Values at or below Floor, which may be 0, are drawn at a
	// labelled floor. Data that is all above it and spans less than a factor of 10 gets a linear axis.
	Log   bool
	Floor float64
	// The axis covers the data and, if Min < Max, that range too.
	Min, Max float64
}

// Flowchart is the flowchart of PSO-CGSA.
type Flowchart struct{ Title string }

// Curves is a grid of panels of lines, under one legend.
type Curves struct {
	Title  string
	Panels []CurvePanel
}

// CurvePanel is one panel of Curves.
type CurvePanel struct {
	Title  string
	X, Y   Axis
	Steps  bool // hold each Y until the next X
	Series []Series
}

// Series is one line. Low and High are both empty, or the edges of a band around it.
type Series struct {
	Name      string
	Style     Style
	X, Y      []float64
	Low, High []float64
}

// Distributions is a histogram beside a normal Q-Q plot for each sample.
type Distributions struct {
	Title   string
	Value   Axis // always linear
	Samples []Sample
}

// Sample is one row of Distributions. Theoretical[i] is the standard normal quantile of Values[i].
// The reference line is Intercept + Slope × quantile; NaN leaves it out.
type Sample struct {
	Name                string
	Style               Style
	Values, Theoretical []float64
	Intercept, Slope    float64
	Note                string // follows the name above the Q-Q plot: "Shapiro-Wilk p = 0.03"
}

// GAIA is one or more GAIA planes, over one key.
type GAIA struct {
	Title  string
	Planes []Plane
}

// Plane is one GAIA plane. Its Note follows the title or, without alternatives, fills the panel.
type Plane struct {
	Title        string
	Note         string
	Kept         float64 // share of the variance in the plane, 0 to 1, added to the title; 0 leaves it out
	Alternatives []Alternative
	Criteria     []Criterion
	Decision     Point // the decision axis π
}

// Alternative is a marker in a GAIA plane.
type Alternative struct {
	Name  string
	Style Style
	X, Y  float64
}

// Criterion is an arrow from the origin of a GAIA plane.
type Criterion struct {
	Name string
	X, Y float64
}

// BoxPlots is a grid of panels with a row for each algorithm, in order of first appearance.
type BoxPlots struct {
	Title  string
	Panels []BoxPanel
}

// BoxPanel is one problem of BoxPlots.
type BoxPanel struct {
	Title string
	Value Axis
	Boxes []Box
}

// Box is one sample's summary. Low and High are the ends of the whiskers.
type Box struct {
	Name                      string
	Style                     Style
	Low, Q1, Median, Q3, High float64
	Outliers                  []float64
}

// CriticalDifference is a diagram of mean ranks, the best (lowest) on the left.
type CriticalDifference struct {
	Title      string
	Algorithms []Ranked // in any order
	CD         float64  // length of the ruler; 0 or NaN leaves it out
	Groups     [][]int  // indices into Algorithms of each set that a bar joins
}

// Ranked is an algorithm with its mean rank.
type Ranked struct {
	Name  string
	Style Style
	Rank  float64
}

// HeatMap is one or more tables of shares, over one colour scale.
type HeatMap struct {
	Title  string
	Scale  string // what the colour means
	Blocks []Block
}

// Block is one table of a HeatMap. Labels are wrapped to fit, and also break at "\n".
type Block struct {
	Title         string
	Rows, Columns []string
	Cells         [][]Cell // by row, then column
}

// Cell is a share from 0 to 1, or NaN where it is missing. Text defaults to the share in per cent,
// or to a dash.
type Cell struct {
	Share float64
	Text  string
}

// TradeOff is a front of points, joined in order.
type TradeOff struct {
	Title     string
	X, Y      Axis
	Points    []Point
	Best      int    // index of the best compromise, or -1
	BestLabel string // its entry in the legend; defaults to "Best compromise"
}
