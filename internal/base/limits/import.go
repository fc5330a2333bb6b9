package limits

// Imported formats, beyond what holds for every file.
const (
	// KMZBytes is the largest KML document inside a KMZ file.
	KMZBytes = 64 << 20
	// XMLNesting is how deep the elements of a KML or GPX file may lie.
	XMLNesting = 100
	// PlaneMetres is how far a point of a plane may lie from the middle of the others.
	PlaneMetres = 5_000_000
)
