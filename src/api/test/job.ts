import type { Job } from '../types';

export const JOB: Job = {
	id: 1,
	state: 'done',
	target: 'posts',
	type: 'post',
	user: 'admin',
	own: true,
	started: '2025-09-01T12:00:00+00:00',
	expires: '2025-10-01T12:00:00+00:00',
	file_name: 'posts.csv',
	headers: {},
	rows: 1,
	counts: { create: 1, update: 0, unchanged: 0, skip: 0, error: 0 },
	undone: 0,
	kept: 0,
	kept_beside: 0,
	background: null,
};
