package main

import (
	"io"
	"log/slog"
)

type logFlags struct {
	LogLevel  string `placeholder:"LEVEL" default:"warn" enum:"debug,info,warn,error" env:"EUA_LOG_LEVEL" help:"error: failures. warn (default): refusals too. info: requests too. debug: everything."`
	LogFormat string `placeholder:"FORMAT" default:"text" enum:"text,json" env:"EUA_LOG_FORMAT" help:"The log on standard error, as text (default) or json."`
}

func (f logFlags) logger(w io.Writer) *slog.Logger {
	var level slog.Level
	_ = level.UnmarshalText([]byte(f.LogLevel)) // kong has checked it
	options := &slog.HandlerOptions{Level: level}
	if f.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}
