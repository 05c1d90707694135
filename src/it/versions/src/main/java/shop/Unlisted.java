package shop;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Is missing from the imports file, for the audit to find. */
@AutoConfiguration
class Unlisted {}
