/** A further thread for a hard check. Its name says what it must be able to read. */
import { serve } from '@ksmt/parallel';
import { languageFor } from './script.js';

serve(self, languageFor(self.name === 'flows'));
