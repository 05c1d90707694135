package example.scanned;

import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

@Component
@Profile("night")
public class NightPorter {}
