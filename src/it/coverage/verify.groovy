def log = new File(basedir, 'build.log').text
assert log.count('Condition coverage: 17 of 20 outcomes') == 4
assert !log.contains('Not recorded')
// The forks of the last build were partial until Failsafe had run.
assert log.contains('This report is partial')
assert !new File(basedir, 'target/condition-coverage/index.html').text.contains('partial')
