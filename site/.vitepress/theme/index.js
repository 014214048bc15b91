import DefaultTheme from 'vitepress/theme';
import RunnableExample from '../../playground/RunnableExample.vue';
import { focusFollowsLinks } from './focus.js';
import './style.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app, router }) {
    app.component('RunnableExample', RunnableExample);
    if (!import.meta.env.SSR) focusFollowsLinks(router);
  },
};
