export { default } from './config/page.tsx';
