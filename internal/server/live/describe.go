package live

// Shapes returns zero values of the messages whose types the page shares.
func Shapes() []any { return []any{request{}, resultMessage{}} }
