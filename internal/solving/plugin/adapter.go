package plugin

import _ "embed" // for the adapter

// AdapterName is the file that [Adapter] is meant to be saved as.
const AdapterName = "eua_adapter.py"

// Adapter is the Python program that makes a plugin, resident or not, of a file with allocate(problem).
//
//go:embed eua_adapter.py
var Adapter string
