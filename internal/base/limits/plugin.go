package limits

import "time"

const (
	// PluginSlackBytes is how much more a plugin may print than it was sent. An
	// assignment is far shorter than its scenario.
	PluginSlackBytes = 1 << 20
	// PluginErrorBytes is how much of the end of a failed plugin's standard error is shown.
	PluginErrorBytes = 2000
	// PluginStartTime is how long a resident plugin may take to become ready, as by loading a model.
	PluginStartTime = 5 * time.Minute
)
