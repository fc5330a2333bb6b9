// Package columns rewrites a JSON text so that like values stand together:
// all longitudes in one column, all names in another. Decoding gives back the
// very same bytes, and knows nothing of JSON's meaning or of scenarios.
//
// The encoded form is two streams. The plan holds structure and text, and
// deflates well. The bits hold numbers that would not. The plan is one column
// of one cell, where a column is a kind's byte followed by:
//
//	text      string       cells, each ended by a newline
//	number    uint, ints   a count of decimals, and each cell times ten to that power
//	template  string, ...  a pattern, and a column for each zero byte in it
//	choice    uint, ints, ...  a count of columns, the one that each cell is from, and those columns
//	list      ints, column     each array's length, and the elements of them all
//
// A uint or int is a varint of encoding/binary, and a string is a uint length
// and its bytes. An ints is a uint count, a uint width and an int base. With a
// width below 64, the values less the base follow in the bits, that many bits
// each, lowest first. With 64, a string of ints follows, each a value's step
// from the one before, beginning at the base.
//
// Links in this form are kept for good. Encode may learn to choose better
// columns, but the meaning of the form never changes.
package columns

const (
	textKind = iota + 1
	numberKind
	templateKind
	choiceKind
	listKind
)

const (
	hole       = "\x00"
	stepsWidth = 64
	// These bound the work and memory that a crafted plan can ask for.
	maxDepth    = 16
	maxColumns  = 1 << 16
	maxDecimals = 18
)
