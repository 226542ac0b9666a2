import { InjectionToken } from '@angular/core';

export const SIGN_OUT = new InjectionToken<() => void>('SIGN_OUT');
