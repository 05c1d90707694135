package manual;

/** The starter's default. */
public class SmtpSender implements Sender {}
