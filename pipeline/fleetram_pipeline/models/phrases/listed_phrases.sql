-- One row for each phrase that we know, and what it usually means. None counts until an analyst accepts it.
-- A view.
SELECT means, unnest(phrases) AS phrase
FROM (
    VALUES
        ('precaution', [
            'precaution', 'precautionary', 'preventively', 'preventatively', 'pre-emptively', 'preemptively',
            'proactively', 'preventive replacement', 'preventative replacement', 'scheduled replacement',
            'planned replacement', 'life expired', 'life-expired', 'time expired',
            '예방교체', '예방교환', '예방 차원', '예방적', '예방 목적', '사전 교체', '선제 교체', '선제적',
            '주기 교체', '주기 교환', '주기 도래', '시한성 교체', '시한성 교환', '수명 도래'
        ]),
        ('no_fault', [
            'no fault found', 'no faults found', 'no defect', 'no defects', 'no problem found', 'no trouble found',
            'NFF', 'could not duplicate', 'cannot duplicate', 'could not reproduce', 'unable to reproduce',
            'false alarm', 'raised in error',
            '이상 없음', '이상 무', '결함 없음', '고장 없음', '고장 아님', '증상 없음', '재현 불가', '재현 안 됨', '미재현',
            '오경보', '오인 신고', '오접수'
        ]),
        -- The ship that gave the part had no failure. The one that took it had.
        ('no_fault', [
            'robbed for', 'cannibalised for', 'cannibalized for', 'cannibalised to', 'cannibalized to',
            'after cannibalisation', 'after cannibalization', 'cannibalisation payback', 'cannibalization payback',
            '동류전용분 복구', '동류전용 복구', '동류전용분 보충', '동류전용분 재장착', '동류전용 원복', '동류전용 제공'
        ]),
        ('deferred', [
            'deferred', 'deferral', 'postponed', 'carried forward', 'remained in service',
            '정비이월', '수리 이월', '이월 정비', '이월 조치', '정비 연기', '수리 연기', '정비 유예', '차기 수리 시', '차기 정비 시'
        ]),
        ('failure', [
            'found failed', 'found broken', 'found seized', 'found cracked', 'found defective', 'found faulty',
            'found inoperative', 'found burnt', 'found leaking', 'failed on test', 'failed during',
            '고장 발견', '고장 확인', '결함 발견', '파손 발견', '파손 확인', '균열 발견', '소손 발견', '누설 발견', '고착 발견',
            '작동 불가', '작동 불량'
        ])
) AS lists (means, phrases)
