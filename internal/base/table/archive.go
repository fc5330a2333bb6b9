package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
)

// OpenZip lists an archive, and unpacks nothing.
func OpenZip(data []byte) (*zip.Reader, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > limits.WorkbookParts {
		return nil, fmt.Errorf("the archive holds more than %d files, which is the limit", limits.WorkbookParts)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the file is a damaged xlsx, KMZ or zip archive (%w); save it again, or as CSV", err)
	}
	return archive, nil
}

// IsWorkbook reports whether an archive is an xlsx file.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") })
}

func checkArchive(data []byte, mostBytes int) error {
	archive, err := OpenZip(data)
	if err != nil {
		return err
	}
	var size uint64 // archive/zip fails on a part that is longer than it claims
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, uint64(mostBytes)+1)
	}
	if !IsWorkbook(archive) {
		return errors.New("it is a zip archive but no xlsx file; unpack it, or save the table as xlsx or CSV")
	}
	if size > uint64(mostBytes) {
		return fmt.Errorf("the xlsx file unpacks to more than %s, which is the limit; save it as CSV", rawfile.Size(mostBytes))
	}
	held, mostTags := 0, scaled(limits.WorkbookTags, mostBytes)
	for _, part := range archive.File {
		tags, err := tagsHeld(part)
		if err != nil {
			return damaged(err)
		}
		if held += tags; held > mostTags {
			return fmt.Errorf("the xlsx file's text and styles have more than %d XML tags, which is the limit; save it as CSV", mostTags)
		}
	}
	return nil
}

// tagsHeld counts the tags of a part that excelize decodes at once: a sheet's longest row, or all of any other part.
func tagsHeld(part *zip.File) (int, error) {
	content, err := part.Open()
	if err != nil {
		return 0, err
	}
	defer content.Close()
	isSheet := strings.Contains(part.Name, "worksheets/")
	most, run := 0, 0
	for r := bufio.NewReader(content); ; {
		piece, err := r.ReadSlice('<')
		switch {
		case errors.Is(err, io.EOF):
			return most, nil
		case errors.Is(err, bufio.ErrBufferFull):
		case err != nil:
			return 0, err
		case isSheet && (bytes.HasPrefix(piece, []byte("/row>")) || bytes.HasPrefix(piece, []byte("/x:row>"))):
			run = 0
		default:
			run++
			most = max(most, run)
		}
	}
}
