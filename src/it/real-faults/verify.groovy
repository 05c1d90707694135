// Each run had coverage on, and none lost a class or a context.
def log = new File(basedir, 'build.log').text
assert log.count('Condition coverage: ') >= log.count('BUILD SUCCESS') - log.count('Suggestions for ')
assert !log.contains('Not recorded')
