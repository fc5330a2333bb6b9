package limits

const (
	// StoreBytes is the largest size of the database.
	StoreBytes = 2 << 30
	// LinkSharePercent is how much of the database short links may fill, so
	// that they cannot crowd out a class.
	LinkSharePercent = 50
	// LinkStateBytes is the largest page state (algorithm, view, comparison) in a link.
	LinkStateBytes = 1 << 20
	// LinkTextBytes is the longest self-contained link. Chromium opens no address above 2 MB.
	LinkTextBytes = 1 << 20
	// LinkUnpackedBytes is the most that a self-contained link may unpack to.
	LinkUnpackedBytes = 32 << 20
	// LinkWorkers is the most links being made or unpacked at once; others wait.
	LinkWorkers = 2
)
