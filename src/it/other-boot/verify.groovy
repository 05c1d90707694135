// The second run compiled nothing, and found the call that no longer links.
def second = new File(basedir, 'build.log').text.split('BUILD SUCCESS')[1]
assert !second.contains('maven-compiler-plugin') && !second.contains('Compiling')
assert second.contains('switch mail.MailAutoConfiguration#signature with mail.signed=true')
assert second.contains('NoSuchMethodError')
