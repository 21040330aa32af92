import library from './library.cjs';
export const { PlanError, loadPlan, renderGoTemplate } = library;
