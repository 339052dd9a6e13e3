/**
 * Scopes. A website owns groups and a group owns store views, but values skip the group:
 *
 *     store view -> website -> default
 */
export * from './perm.ts';
export * from './request-scope.ts';
export * from './type.ts';
export * from './type-id.ts';
export * from './type-id-forms.ts';
export * from './type-ids.ts';
