import { protect, provide } from '../contenders/permissions';
import { start } from './app';

start(protect, provide(['A', 'B']));
