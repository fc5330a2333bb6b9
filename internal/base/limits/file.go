package limits

import "time"

// Files that are read or imported.
const (
	// FileBytes is the largest file that the command line reads, also after unpacking gzip.
	// It holds a scenario with the most users. The server stops at RequestBytes instead.
	FileBytes = 512 << 20
	// Nesting is how deep lists and objects may lie in a JSON file.
	Nesting = 32
	// ObjectMembers is the most members of one JSON object.
	ObjectMembers = 250_000
	// ExtraProperties is the most properties of people's own in a scenario, over
	// all features. Each takes far more memory than the few bytes that it needs in a file.
	// An exported result adds two to every feature.
	ExtraProperties = 2 * (Users + Servers)
	// Rows is the most rows of an imported table, empty ones aside.
	Rows = Users + Servers
	// Lines is the most lines of an imported text file, empty ones included.
	Lines = 2 * Rows
	// Columns is the most columns of an imported table.
	Columns = 1000
	// WorkbookBytes is the largest xlsx file after unpacking.
	WorkbookBytes = 64 << 20
	// WorkbookTags is the most XML tags in the parts of an xlsx file that are held in memory
	// whole, such as its styles and its shared text.
	WorkbookTags = 2_000_000
	// WorkbookCells is the most cells passed in reading an xlsx file, empty ones included. Its table is read twice.
	WorkbookCells = 20_000_000
	// WorkbookParts is the most files inside an xlsx file.
	WorkbookParts = 2000
	// ImportFiles is the most files in one import.
	ImportFiles = 16
	// ImportOptionsBytes is the largest set of corrections sent with an import.
	ImportOptionsBytes = 64 << 10
	// Imports is the most imports that the server works on at once. Others wait up to ImportWait.
	Imports    = 2
	ImportWait = 30 * time.Second
)
