package site

import (
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/web/intake"
)

// Claim is the request's part of the site's budget. It is released when the request is over.
func (s *Site) Claim(c echo.Context) *intake.Claim {
	const key = "claim"
	claim, made := c.Get(key).(*intake.Claim)
	if !made {
		claim = s.Intake.Claim()
		c.Set(key, claim)
	}
	return claim
}
