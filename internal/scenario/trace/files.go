package trace

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/table"
)

// File is one input: a table, GPX, or a zip archive of such, perhaps gzipped.
type File struct {
	// Name is a path with forward slashes. It names the user of a file without ids.
	Name string
	// Load is called when the file's turn comes, so that only one is in memory. It may be called twice.
	Load func() ([]byte, error)
}

type loadedFile struct {
	name string
	data []byte
	// user is the id for rows that have none.
	user string
}

var errTooManyFiles = fmt.Errorf("there are more than %d files, which is the limit", limits.TraceFiles)

// unpacked gives the files, with an archive's members in its place.
func (r *reader) unpacked(files []File) iter.Seq2[*loadedFile, error] {
	return func(yield func(*loadedFile, error) bool) {
		count := 0
		var each func(files []File, nested bool) bool
		each = func(files []File, nested bool) bool {
			users := usersOf(files)
			for i, file := range files {
				data, err := r.load(file)
				if count++; count > limits.TraceFiles {
					err = errTooManyFiles
				}
				var members []File
				if err == nil && table.IsZip(data) && !nested {
					members, err = r.membersOf(file.Name, data)
				}
				if members != nil && !each(members, true) || members == nil && !yield(&loadedFile{file.Name, data, users[i]}, err) {
					return false
				}
			}
			return true
		}
		each(files, false)
	}
}

func (r *reader) load(file File) ([]byte, error) {
	data, err := file.Load()
	if err == nil {
		data, err = rawfile.Unpack(data, r.settings.MostBytes)
	}
	if r.bytes += len(data); r.settings.AllBytes > 0 && r.bytes > r.settings.AllBytes {
		return nil, fmt.Errorf("the files unpack to more than %s, which is the limit; eua simulate --trace takes more", rawfile.Size(r.settings.AllBytes))
	}
	return data, err
}

// membersOf is nil for an xlsx or KMZ file, which is a zip archive too.
func (r *reader) membersOf(name string, data []byte) (members []File, err error) {
	// A folder's entry is a header too.
	if bytes.Count(data, []byte("PK\x01\x02")) > 2*limits.TraceFiles {
		return nil, errTooManyFiles
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the zip archive or xlsx file is damaged (%w)", err)
	}
	for _, member := range archive.File {
		if member.Name == "[Content_Types].xml" || member.Name == "mimetype" || member.Name == "doc.kml" {
			return nil, nil
		}
		if member.FileInfo().IsDir() || Hidden(member.Name) {
			continue
		}
		members = append(members, File{Name: name + "/" + strings.ReplaceAll(member.Name, `\`, "/"), Load: func() ([]byte, error) {
			content, err := member.Open()
			if err != nil {
				return nil, err
			}
			defer content.Close()
			return rawfile.ReadPacked(content, r.settings.MostBytes)
		}})
	}
	if members == nil {
		return nil, errors.New("the zip archive is empty")
	}
	slices.SortFunc(members, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return members, nil
}

// Hidden knows what operating systems leave in folders and archives, by its path from there.
func Hidden(name string) bool {
	return strings.HasPrefix(path.Base(name), ".") || strings.Contains("/"+name, "/__MACOSX/")
}

// usersOf names a user after the file, or with its folder where two files have one name.
// Geolife has a folder for each user, and in it one called Trajectory with a file for each trip.
func usersOf(files []File) []string {
	uses := map[string]int{}
	for _, file := range files {
		uses[stem(file.Name)]++
	}
	users := make([]string, len(files))
	for i, file := range files {
		folder := path.Dir(file.Name)
		switch users[i] = stem(file.Name); {
		case isGeolifeTrip(file.Name):
			users[i] = path.Base(strings.TrimSuffix(path.Dir(folder), "."))
		case uses[users[i]] > 1 && folder != ".":
			users[i] = path.Base(folder) + "/" + users[i]
		case uses[users[i]] > 1:
			users[i] = fmt.Sprintf("%s-%d", users[i], i+1)
		}
		if users[i] == "." {
			users[i] = path.Base(folder)
		}
	}
	return users
}

func isGeolifeTrip(name string) bool {
	return strings.EqualFold(path.Base(path.Dir(name)), "Trajectory")
}

func stem(name string) string {
	base := strings.TrimSuffix(path.Base(name), ".gz")
	if bare := strings.TrimSuffix(base, path.Ext(base)); bare != "" {
		return bare
	}
	return base
}
