import { protect, provide } from '../contenders/casl';
import { start } from './app';

start(protect, provide(['A', 'B']));
