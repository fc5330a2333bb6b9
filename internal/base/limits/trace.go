package limits

// Recorded movement.
const (
	// TraceFixes is the most fixes that the command line reads. A connection in a log counts as two.
	TraceFixes = 30_000_000
	// LiveTraceFixes is the most fixes of a trace on the map.
	LiveTraceFixes = 2_000_000
	// TraceFiles is the most files of one trace, those in folders and archives included.
	TraceFiles = 25_000
	// TraceIDBytes is the longest id of a user in a trace.
	TraceIDBytes = 200
	// TraceYears is the longest time from a trace's first fix to its last.
	TraceYears = 100
	// TraceUploadBytes is the most that the files of a trace for the map may unpack to.
	TraceUploadBytes = 256 << 20
	// PackedTraceBytes is the longest packed trace, which is the form that the browser keeps and links carry.
	PackedTraceBytes = 24 << 20
	// CachedTraceBytes is the memory for the traces that all open maps are playing.
	CachedTraceBytes = 256 << 20
)
