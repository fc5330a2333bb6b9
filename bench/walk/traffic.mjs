/**
 * Playwright has the browser copy every upload and socket message to it, which is
 * many megabytes that no user pays for. It has no public switch for that.
 * @param {any} page
 */
export async function stopRecordingTraffic(page) {
  await page.waitForLoadState("networkidle");
  await page._connection.toImpl(page).delegate._mainFrameSession._client.send("Network.disable");
}
