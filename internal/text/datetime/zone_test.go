//go:build !js

package datetime

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"
	"time"
)

// The archive has the files that the tables were made from, which Go reads for itself.
func TestEveryZoneAgreesWithGo(t *testing.T) {
	archive, err := zip.OpenReader("testdata/zoneinfo.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	names := strings.Fields(zoneNames)
	if len(names) < 590 {
		t.Fatalf("only %d zones", len(names))
	}
	for _, name := range names {
		file, _ := fs.ReadFile(archive, name)
		reference, err := time.LoadLocationFromTZData(name, file)
		if err != nil {
			t.Fatal(name, err)
		}
		zone := mustLoad(t, name)
		for at := time.Date(1800, 1, 1, 0, 0, 0, 0, reference); at.Year() < 2100 && !at.IsZero(); {
			for _, moment := range []time.Time{at.Add(-time.Millisecond), at} {
				if _, want := moment.Zone(); zone.periodAt(moment.UnixMilli()).offset != int64(want)*second {
					t.Fatalf("%s at %v: got %v", name, moment, zone.periodAt(moment.UnixMilli()))
				}
			}
			_, at = at.Add(48 * time.Hour).ZoneBounds()
		}
	}
}
