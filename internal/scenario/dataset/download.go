package dataset

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"golang.org/x/sync/errgroup"
)

// maxDownload is far above either file's size; a longer answer fails its checksum.
const maxDownload = 1 << 20

// download fetches and verifies both files at once.
func download(ctx context.Context, m manifest, origin string, patience time.Duration) (contents, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	group, ctx := errgroup.WithContext(ctx)
	var files contents
	for i, file := range m.files() {
		group.Go(func() (err error) {
			files[i], err = fetch(ctx, origin+"/"+m.Repository+"/"+m.Commit+"/"+file.Path)
			if err == nil && !file.matches(files[i]) {
				return fmt.Errorf("%s does not have the pinned SHA-256", file.Path)
			}
			return err
		})
	}
	err := group.Wait()
	if errors.Is(err, context.DeadlineExceeded) {
		return contents{}, fmt.Errorf("%s did not deliver it within %v", origin, patience)
	}
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return contents{}, failed.Err // the full address only lengthens the message
	}
	return files, err
}

func fetch(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %s", request.URL.Host, response.Status)
	}
	return io.ReadAll(io.LimitReader(response.Body, maxDownload))
}
