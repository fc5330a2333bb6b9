package classroom

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"
)

// Roster is the teacher's view of a class.
type Roster struct {
	Code   string `json:"code"`
	Invite string `json:"invite"`
	Title  string `json:"title"`
	// Steps are the steps' titles.
	Steps []string `json:"steps"`
	Settings
	Students []Entry `json:"students"`
}

// Entry is one student's line, without their answers, since the teacher's screen may be on a wall.
type Entry struct {
	Number int       `json:"number"`
	Name   string    `json:"name"`
	Online bool      `json:"online"`
	Active time.Time `json:"active"`
	Progress
}

// Roster lists the students in order of joining. Hidden names never leave the server.
func (t *Teacher) Roster(ctx context.Context) (Roster, error) {
	l, err := t.lab(ctx)
	if err != nil {
		return Roster{}, err
	}
	roster := Roster{Code: t.code, Invite: t.invite, Title: l.Title, Settings: t.Settings}
	for _, step := range l.Steps {
		roster.Steps = append(roster.Steps, step.Title)
	}
	roster.Students, err = t.entries(ctx)
	for i := range roster.Students {
		entry := &roster.Students[i]
		entry.Name, entry.Answers = t.shown(entry.Number, entry.Name), nil
	}
	return roster, err
}

func (t *Teacher) entries(ctx context.Context) ([]Entry, error) {
	entries := []Entry{}
	err := t.school.db.Read(ctx, func(tx *sql.Tx) error {
		rows, err := tx.Query("SELECT number, nickname, active, progress FROM students WHERE class = ? ORDER BY number", t.code)
		if err != nil {
			return err
		}
		defer rows.Close()
		for rows.Next() {
			var entry Entry
			var active int64
			var progress []byte
			if err := rows.Scan(&entry.Number, &entry.Name, &active, &progress); err != nil {
				return err
			}
			if err := json.Unmarshal(progress, &entry.Progress); err != nil {
				return err
			}
			entry.Active = time.Unix(active, 0).UTC()
			entry.Online = t.school.presence.online(seat{t.code, entry.Number}, t.school.now())
			entries = append(entries, entry)
		}
		return rows.Err()
	})
	return entries, err
}
