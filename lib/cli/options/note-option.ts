import { Option } from 'commander';

export function noteOption(): Option {
  return new Option('--note <text>', 'a note for the history');
}
