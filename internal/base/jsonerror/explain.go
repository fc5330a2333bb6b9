// Package jsonerror words encoding/json's errors for people who know no Go.
package jsonerror

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// Explain rewords a decoding error, and passes any other through.
func Explain(err error) error {
	if syntax, ok := err.(*json.SyntaxError); ok { //nolint:errorlint // a wrapped one has been explained already
		return fmt.Errorf("not valid JSON at byte %d: %w", syntax.Offset, err)
	}
	mismatch, ok := err.(*json.UnmarshalTypeError) //nolint:errorlint // as above
	if !ok {
		return err
	}
	text := fmt.Sprintf("expected %s, found %s", describe(mismatch.Type), mismatch.Value)
	if mismatch.Field != "" {
		text = mismatch.Field + ": " + text
	}
	return errors.New(text)
}

func describe(t reflect.Type) string {
	switch kind := t.Kind(); {
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.String:
		return "text"
	case kind == reflect.Slice || kind == reflect.Array:
		return "a list"
	case kind == reflect.Float32 || kind == reflect.Float64:
		return "a number"
	case kind >= reflect.Int && kind <= reflect.Int64:
		return "a whole number"
	case kind >= reflect.Uint && kind <= reflect.Uint64:
		return "a whole number, not negative"
	}
	return "an object"
}
