package manual;

/** A bean that needs another. */
public record Newsletter(Sender sender) {}
