// Command pack writes a folder to a .zip or .tar.gz file for npm run dist. It
// does so alike on every system, including those without an executable bit.
//
//	pack FOLDER ARCHIVE [EXECUTABLE ...]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

type file struct {
	name     string
	mode     fs.FileMode
	modified time.Time
	content  []byte
}

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: pack FOLDER ARCHIVE [EXECUTABLE ...]")
	}
	if err := pack(os.Args[1], os.Args[2], os.Args[3:]); err != nil {
		log.Fatal(err)
	}
}

func pack(folder, archive string, executables []string) error {
	files, err := collect(folder, executables)
	if err != nil {
		return err
	}
	write := writeTarGz
	if strings.HasSuffix(archive, ".zip") {
		write = writeZip
	}
	var out bytes.Buffer
	if err := write(&out, files); err != nil {
		return err
	}
	return os.WriteFile(archive, out.Bytes(), 0o644)
}

// collect names files under the folder's own name, so that an archive unpacks into one folder.
func collect(folder string, executables []string) (files []file, err error) {
	tree, now := os.DirFS(folder), time.Now().Truncate(time.Second)
	err = fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		f := file{name: filepath.Base(folder) + "/" + path, mode: 0o644, modified: now}
		if slices.Contains(executables, path) {
			f.mode = 0o755
		}
		f.content, err = fs.ReadFile(tree, path)
		files = append(files, f)
		return err
	})
	return files, err
}

func writeTarGz(out *bytes.Buffer, files []file) error {
	compressed := gzip.NewWriter(out)
	archive := tar.NewWriter(compressed)
	for _, f := range files {
		header := &tar.Header{Name: f.name, Mode: int64(f.mode), ModTime: f.modified, Size: int64(len(f.content))}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(f.content); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}

func writeZip(out *bytes.Buffer, files []file) error {
	archive := zip.NewWriter(out)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: f.modified}
		header.SetMode(f.mode)
		w, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := w.Write(f.content); err != nil {
			return err
		}
	}
	return archive.Close()
}
