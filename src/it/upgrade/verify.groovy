// The failure is the one that the manual shows, and what matters in it is on the first screen.
def message = new File(basedir, 'target/surefire-reports/orders.UpgradeTests.txt').getText('UTF-8').replace('\r', '')
message = message.substring(message.indexOf('Expecting'))
def shown = new File(manual, 'snapshots.md').getText('UTF-8').split('```text\n')[1].split('```')[0]
int from = 0
shown.split(/\s*\u2026\s*/).each { part ->
    from = message.indexOf(part.strip(), from)
    assert from >= 0 : part
}
def firstScreen = message.readLines().take(24).join('\n')
assert ['flywayInitializer', 'restClientBuilder', 'livenessStateHealthIndicator'].every { firstScreen.contains(it) }

// A @SpringBootTest has Boot's report alone, and tells the same.
assert new File(basedir, 'src/test/snapshots/running.txt').text.contains('basis partial report')
assert new File(basedir, 'target/surefire-reports/orders.RunningApplicationTests.txt').text.contains('flywayInitializer')
