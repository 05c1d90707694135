def log = new File(basedir, 'build.log').text
assert log.count('Condition coverage: 17 of 20 outcomes') == 3
assert !log.contains('Not recorded')
