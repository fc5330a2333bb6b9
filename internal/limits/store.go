package limits

const (
	// StoreBytes is the largest size of the database.
	StoreBytes = 2 << 30
	// LinkSharePercent is how much of the database short links may fill, so
	// that they cannot crowd out a class.
	LinkSharePercent = 50
	// LinkStateBytes is the largest page state (algorithm, view, comparison) in a link.
	LinkStateBytes = 1 << 20
	// LinkTextBytes is the longest self-contained link. Chromium opens no longer address than 2 MB.
	LinkTextBytes = 1 << 20
	// LinksPerSecond and LinkBurst bound the short links stored from one address, which a class shares.
	LinksPerSecond = 10
	LinkBurst      = 300
)
