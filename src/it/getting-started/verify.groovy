// The tests really ran, and the failure is the one that the page and the README show.
def report = { String project, String test -> new File(basedir, "$project/target/surefire-reports/mail.${test}.txt").text }
assert report('passing', 'SwitchTests').contains('Tests run: 2, Failures: 0, Errors: 0')
assert report('fixed', 'MailTests').contains('Tests run: 1, Failures: 0, Errors: 0')
def squeeze = { it.replaceAll(/\s+/, '') }
['getting-started.md', '../README.md'].each { page ->
    def shown = (new File(manual, page).getText('UTF-8') =~ /(?s)```text\n(Expecting the context.*?)```/)[0][1]
    assert squeeze(report('failing', 'MailTests')).contains(squeeze(shown))
}
