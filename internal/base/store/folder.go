package store

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

func defaultDir() (string, error) { return dataFolder(runtime.GOOS, os.Getenv, os.UserHomeDir) }

// dataFolder is where the system expects a program's data. The standard library knows only caches and settings.
func dataFolder(system string, env func(string) string, userHome func() (string, error)) (string, error) {
	variable, underHome := "XDG_DATA_HOME", ".local/share"
	switch system {
	case "windows":
		variable, underHome = "LOCALAPPDATA", "AppData/Local"
	case "darwin":
		underHome = "Library/Application Support"
	}
	if base := env(variable); filepath.IsAbs(base) {
		return filepath.Join(base, "eualab"), nil
	}
	home, err := userHome()
	if err != nil {
		return "", fmt.Errorf("there is no data folder for the database (%w); name one with --state", err)
	}
	return filepath.Join(home, underHome, "eualab"), nil
}
