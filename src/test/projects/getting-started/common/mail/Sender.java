package mail;

public interface Sender {
    void send(String text);
}
