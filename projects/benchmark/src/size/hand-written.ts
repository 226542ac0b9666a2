import { protect, provide } from '../contenders/hand-written';
import { start } from './app';

start(protect, provide(['A', 'B']));
