// Makes a project for each step of the page, from nothing but the page's own code blocks.
def page = new File(manual, 'getting-started.md').getText('UTF-8')
def files = [:]
(page =~ /(?s)`([\w.\/-]+)`:\n\n```\w+\n(.*?)```/).each { all, path, content -> files[path] = content }
def project = { String name, Map contents ->
    contents.each { path, content ->
        def file = new File(basedir, "$name/$path")
        file.parentFile.mkdirs()
        file.setText(content, 'UTF-8')
    }
}
project('passing', files.findAll { !it.key.endsWith('MailTests.java') })
project('failing', files)

def fix = (page.split('## 5')[1] =~ /(?s)```java\n(.*?)```/).collect { it[1] }
def starter = files.keySet().find { it.endsWith('MailAutoConfiguration.java') }
def fixed = files[starter]
        .replaceFirst(/(?s)@Bean\s+@ConditionalOnClass.*?}/, fix[0])
        .replaceFirst('import ', fix[1] + 'import ')
project('fixed', files + [(starter): fixed])
true
